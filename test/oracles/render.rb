# Renders templates with ERB, as render.go does with Go.
require "erb"
require "json"

def nindent(text, width)
  "\n#{text}".gsub("\n", "\n#{" " * width}")
end

given = JSON.parse($stdin.read)
outputs = given["templates"].map do |source|
  template = ERB.new(source, trim_mode: "-")
  given["data"].map do |data|
    template.result_with_hash(data)
  rescue SyntaxError, StandardError
    nil
  end
end
puts JSON.generate(outputs)
