// Brings a Compose file from the short forms of version 2 to the long ones of the Compose Specification:
//   npx yaml-splice run examples/migrate-compose.mjs fixtures/compose
export default function migrateCompose(file) {
  file.delete('version')

  for (const service of file.query('$.services.*', { resolve: true })) {
    if (service.get('build')?.kind === 'scalar') service.move('build', 'build.context')
    if (service.has('dockerfile')) service.move('dockerfile', 'build.dockerfile')
    if (service.has('mem_limit')) service.move('mem_limit', 'deploy.resources.limits.memory')

    // A value may hold more `=`, and a name alone takes its value from the shell.
    if (service.has('environment')) service.toMapping('environment', (item) => item.value.split(/=(.*)/s, 2))

    if (service.has('depends_on')) {
      service.toMapping('depends_on', ({ value: name }) => {
        const checked = file.has(['services', name, 'healthcheck'])
        return [name, { condition: checked ? 'service_healthy' : 'service_started' }]
      })
    }
  }
}
