/** What `--help` prints. */
export const HELP = `Edit YAML files, changing nothing but what is asked for.

Usage
  yaml-splice get PATH FILE...          Print the value at a path
  yaml-splice query JSONPATH FILE...    Print what a JSONPath selects
  yaml-splice set PATH VALUE FILE...    Replace or add a value, given as YAML
  yaml-splice delete PATH FILE...       Remove an entry with its comments
  yaml-splice merge OTHER FILE...       Merge the file OTHER in, deeply
  yaml-splice patch PATCH FILE...       Apply a JSON Patch, merge patch or overlay
  yaml-splice run CODEMOD.mjs FILE...   Call a module's default export on each file

  An edit prints a diff and writes nothing, unless you give --write.
  FILE is a file, a folder or a glob, and !GLOB leaves files out. With no FILE,
  standard input goes to standard output. A PATH that starts with $ is a JSONPath.

Examples
  yaml-splice get spec.replicas deploy.yaml
  yaml-splice query '$..image' . --positions
  yaml-splice set 'spec.containers[name=app].image' app:2.0 deploy.yaml --write
  yaml-splice set spec.replicas 3 . --doc kind=Deployment
  yaml-splice delete '$..imagePullPolicy' '**/*.yaml' --check

Options
  -w, --write              Write the changes
      --check              Exit with 1 if anything would change
  -d, --doc WHICH          The documents to work on: an index, PATH=VALUE or all
      --shared HOW         Through an alias or <<: local (default), anchor or error
      --threads N          Default: as many as the job and the machine warrant
  -q, --quiet              No summary and no progress
  -h, --help
  -v, --version

  get, query
      --json               One line of JSON for each value
      --positions          Show file:line:column
  set
      --string             VALUE is a string, not YAML
      --raw                Write VALUE as typed, whatever type the old value has
  delete
      --prune              Also remove the collections that become empty
      --keep-comments      Leave the entry's comments
  merge
      --into PATH          Where to merge. Default: the root
      --lists HOW          replace (default), append, unique or key=FIELD
  patch
      --format KIND        json-patch, merge-patch or overlay. Default: by its shape

  Reading files
      --dialect NAME       v3 (default), 1.2 or 1.1
      --duplicate-keys HOW warn (default: the last wins) or error
      --encoding NAME      latin1 or windows-1252. Unicode is detected
      --front-matter       Work on the YAML at the head of Markdown files
      --templates          Take {{ }}, {% %} and {# #} as text (Helm, Jinja)
      --lazy               Parse only the entries that are visited
      --max-size BYTES, --max-depth N, --max-alias-expansion N

Exit status
  0 done    1 --check found changes, or get or query found nothing    2 error
`
