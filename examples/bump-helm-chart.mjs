// Releases a new image in a Helm chart:
//   npx yaml-splice run examples/bump-helm-chart.mjs fixtures/chart
const APP_VERSION = '4.10'

export default function bumpHelmChart(file) {
  if (file.filename.endsWith('Chart.yaml')) {
    if (file.get('appVersion')?.value === APP_VERSION) return
    const [major, minor] = file.get('version').value.split('.')
    file.set('version', `${major}.${Number(minor) + 1}.0`)
    file.set('appVersion', APP_VERSION)
  } else if (file.has('image.tag')) {
    file.merge('image', { tag: APP_VERSION, pullPolicy: 'IfNotPresent' })
  }
}
