// Moves every Ingress in a file from networking.k8s.io/v1beta1 to v1:
//   npx yaml-splice run examples/migrate-ingress.mjs fixtures/kubernetes
export default function migrateIngress(file) {
  for (const document of file.documents) {
    if (document.get('kind')?.value !== 'Ingress' || !document.get('apiVersion').value.endsWith('/v1beta1')) continue
    document.set('apiVersion', 'networking.k8s.io/v1')

    for (const backend of document.query('$.spec..backend')) {
      if (!backend.has('serviceName')) continue
      const portField = backend.get('servicePort').tag === '!!int' ? 'number' : 'name'
      backend.move('serviceName', 'service.name')
      backend.move('servicePort', ['service', 'port', portField])
    }
    if (document.has('spec.backend')) document.rename('spec.backend', 'defaultBackend')

    for (const path of document.query('$.spec.rules[*].http.paths[?!@.pathType]')) {
      path.set('pathType', 'ImplementationSpecific', { at: { before: 'backend' } })
    }
  }
}
