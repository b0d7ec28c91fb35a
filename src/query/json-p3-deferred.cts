// Loading json-p3 takes as long as loading `yaml`, and most programs run no query. A plain `require` puts that off until
// the first query, and a bundler can still follow it.
exports.loadJsonP3 = (): unknown => require('json-p3')
