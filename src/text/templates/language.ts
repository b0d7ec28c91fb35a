/** The option `templates`: a language, a pair of delimiters, or `true` to have the language told from the file. */
export type Templates = boolean | 'go' | 'jinja' | 'erb' | readonly [open: string, close: string]
