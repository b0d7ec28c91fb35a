// Reads a JSON list of texts, and writes their data. What is not a string is shown as one that says so.
package main

import (
	"encoding/json"
	"fmt"
	"os"

	"gopkg.in/yaml.v3"
)

func shown(data any) any {
	switch data := data.(type) {
	case string:
		return data
	case map[string]any:
		for key, value := range data {
			data[key] = shown(value)
		}
		return data
	case []any:
		for index, item := range data {
			data[index] = shown(item)
		}
		return data
	}
	return fmt.Sprintf("not a string: %#v", data)
}

func main() {
	var texts []string
	if err := json.NewDecoder(os.Stdin).Decode(&texts); err != nil {
		panic(err)
	}
	results := make([]any, len(texts))
	for index, text := range texts {
		var data any
		if err := yaml.Unmarshal([]byte(text), &data); err != nil {
			data = "refused: " + err.Error()
		}
		results[index] = shown(data)
	}
	if err := json.NewEncoder(os.Stdout).Encode(results); err != nil {
		panic(err)
	}
}
