# Reads a JSON list of texts, and writes their data. What is not a string is shown as one that says so.
require 'date'
require 'json'
require 'psych'

def shown(data)
  case data
  when Hash then data.to_h { |key, value| [shown(key), shown(value)] }
  when Array then data.map { |item| shown(item) }
  when String then data
  else "not a string: #{data.inspect}"
  end
end

def read(text)
  shown(Psych.safe_load(text, permitted_classes: [Symbol, Date, Time]))
rescue StandardError => e
  "refused: #{e.message}"
end

puts JSON.generate(JSON.parse($stdin.read.force_encoding('UTF-8')).map { |text| read(text) })
