// Renders templates with text/template. Reads {templates, data} as JSON, and writes each template's output for each
// set of data, or null where it fails.
package main

import (
	"encoding/json"
	"os"
	"strings"
	"text/template"
)

func nindent(width int, text string) string {
	return strings.ReplaceAll("\n"+text, "\n", "\n"+strings.Repeat(" ", width))
}

func main() {
	var input struct {
		Templates []string
		Data      []map[string]interface{}
	}
	if err := json.NewDecoder(os.Stdin).Decode(&input); err != nil {
		panic(err)
	}
	outputs := make([][]*string, len(input.Templates))
	for index, source := range input.Templates {
		parsed, err := template.New("").Funcs(template.FuncMap{"nindent": nindent}).Parse(source)
		for _, data := range input.Data {
			var output strings.Builder
			if err != nil || parsed.Execute(&output, data) != nil {
				outputs[index] = append(outputs[index], nil)
				continue
			}
			text := output.String()
			outputs[index] = append(outputs[index], &text)
		}
	}
	json.NewEncoder(os.Stdout).Encode(outputs)
}
