// Upgrades of real Helm charts. Every value that the later version drops is edited, and the edit is found again in the merge.
import { parse as parseYaml } from 'yaml'

/**
 * Where the later versions read a setting that they have dropped, as starts of paths. The labels are model-labelled, from
 * the two files alone. A setting that has two successors, or one with another meaning, has none here.
 */
const SUCCESSORS = [
  ...['alertmanager', 'server'].flatMap((part) => [
    [`${part}.httpPort`, `${part}.service.servicePort`],
    [`${part}.serviceType`, `${part}.service.type`],
  ]),
  ...['alertmanager', 'kubeStateMetrics', 'nodeExporter', 'server'].map((part) => [
    `${part}.serviceAccountName`,
    `serviceAccounts.${part}.name`,
  ]),
  ['serverFiles.prometheus.yml.global', 'server.global'],
  ['nodeExporter.podSecurityPolicy.enabled', 'podSecurityPolicy.enabled'],
  ['alertmanager.persistentVolume', 'alertmanager.persistence'],
  ['alertmanager.securityContext', 'alertmanager.podSecurityContext'],
  ['kubeStateMetrics.enabled', 'kube-state-metrics.enabled'],
  ['kubeStateMetrics.serviceMonitor', 'kube-state-metrics.prometheus.monitor'],
  ['kubeStateMetrics.serviceMonitor.selfMonitor', 'kube-state-metrics.selfMonitor'],
  ['nodeExporter.enabled', 'prometheus-node-exporter.enabled'],
  ['nodeExporter.container.securityContext', 'prometheus-node-exporter.containerSecurityContext'],
  ['nodeExporter.jobLabel', 'prometheus-node-exporter.prometheus.monitor.jobLabel'],
  ['nodeExporter.serviceMonitor', 'prometheus-node-exporter.prometheus.monitor'],
  ['pushgateway.enabled', 'prometheus-pushgateway.enabled'],
  ['pushgateway.service.annotations', 'prometheus-pushgateway.serviceAnnotations'],
  ['image.sha', 'image.digest'],
  ['service.targetPort', 'containerPort'],
  ['serviceMonitor', 'serviceMonitor.defaults'],
  ['ingress.path', 'ingress.hosts.0.paths.0.path'],
  ...['runAsUser', 'runAsGroup', 'runAsNonRoot', 'readOnlyRootFilesystem', 'allowPrivilegeEscalation'].map((key) => [
    key,
    `securityContext.${key}`,
  ]),
  ...['kubeControllerManager', 'kubeScheduler'].map((part) => [
    `${part}.service.selector.k8s-app`,
    `${part}.service.selector.component`,
  ]),
  ['prometheusOperator.tlsProxy.enabled', 'prometheusOperator.tls.enabled'],
  ['prometheusOperator.thanosInstanceNamespaces', 'prometheusOperator.thanosRulerInstanceNamespaces'],
  ['prometheusOperator.prometheusConfigReloaderImage', 'prometheusOperator.prometheusConfigReloader.image'],
  ['grafana.serviceMonitor.selfMonitor', 'grafana.serviceMonitor.enabled'],
  ['securityContext.runAsUser', 'podSecurityContext.runAsUser'],
]

const dataOf = (text) => parseYaml(text, { logLevel: 'silent', merge: true, uniqueKeys: false })
const isFilled = (data) => data instanceof Object && Object.keys(data).length > 0

/** Every value in some data, with its path. */
const valuesOf = (data, path = []) => [
  { path, name: path.join('.'), data },
  ...(isFilled(data) ? Object.entries(data).flatMap(([key, value]) => valuesOf(value, [...path, key])) : []),
]

/** The scalars, lists and empty mappings that only keys lead to. An item that gets another index is not dropped. */
const settingsOf = (data, path = []) =>
  isFilled(data) && !Array.isArray(data)
    ? Object.entries(data).flatMap(([key, value]) => settingsOf(value, [...path, key]))
    : [path]

/** For each value that an upgrade drops: its path, the path of its `successor`, and the one where its edit has `landed` with no conflict. */
export function study({ parse, merge3 }, { base, theirs }) {
  const present = new Set(valuesOf(dataOf(theirs)).map(({ name }) => name))
  const dropped = settingsOf(dataOf(base)).filter((path) => !present.has(path.join('.')))
  const file = parse(base)
  for (const [at, path] of dropped.entries()) file.set(path, `edit number ${at}`)
  const { text } = merge3({ base, ours: file.toString(), theirs }, { resolve: 'theirs' })
  const landings = new Map(valuesOf(dataOf(text)).map(({ name, data }) => [data, name]))
  return dropped.map((path, at) => {
    const name = path.join('.')
    const successor = SUCCESSORS.filter(([from]) => `${name}.`.startsWith(`${from}.`))
      .map(([from, to]) => to + name.slice(from.length))
      .find((each) => present.has(each))
    return { name, successor, landed: landings.get(`edit number ${at}`) }
  })
}
