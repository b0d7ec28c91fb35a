// The lists that Kubernetes merges item by item, as of version 1.34. Any other list is replaced.

/** How a value is patched. By default a mapping is merged, and anything else is replaced. */
export interface PatchShape {
  /** Set if a list is merged: the field that identifies an item, or `''` for a list of scalars. */
  key?: string
  /** The shapes inside a mapping, or inside each item of a merged list. */
  fields?: Fields
  /** A mapping that is replaced as a whole. */
  atomic?: boolean
}

type Fields = Readonly<Record<string, PatchShape>>

const has = (fields: Fields): PatchShape => ({ fields })
const by = (key: string, fields: Fields = {}): PatchShape => ({ key, fields })
const SCALARS = by('')

const metadata = has({ finalizers: SCALARS, ownerReferences: by('uid') })
const conditions = by('type')
const status = has({ conditions })

const containers = by('name', {
  env: by('name'),
  ports: by('containerPort'),
  volumeDevices: by('devicePath'),
  volumeMounts: by('mountPath'),
})
const podSpec = has({
  containers,
  ephemeralContainers: containers,
  hostAliases: by('ip'),
  imagePullSecrets: by('name'),
  initContainers: containers,
  resourceClaims: by('name'),
  schedulingGates: by('name'),
  topologySpreadConstraints: by('topologyKey'),
  volumes: by('name', { ephemeral: has({ volumeClaimTemplate: has({ metadata }) }) }),
})
const template = has({ metadata, spec: podSpec })
const workload = { spec: has({ template }), status }
const webhooks = by('name', { matchConditions: by('name') })

/** The built-in API groups. A kind that is not listed in its group merges only the lists of its `metadata`. */
const GROUPS: Readonly<Record<string, Readonly<Record<string, Fields>>>> = {
  '': {
    ComponentStatus: { conditions },
    Namespace: { status },
    Node: { spec: has({ podCIDRs: SCALARS }), status: has({ addresses: by('type'), conditions }) },
    PersistentVolumeClaim: { status },
    Pod: {
      spec: podSpec,
      status: has({ conditions, hostIPs: by('ip'), podIPs: by('ip'), resourceClaimStatuses: by('name') }),
    },
    PodTemplate: { template },
    ReplicationController: workload,
    Service: { spec: has({ ports: by('port') }), status },
    ServiceAccount: { secrets: by('name') },
  },
  'admissionregistration.k8s.io': {
    MutatingAdmissionPolicy: { spec: has({ matchConditions: by('name') }) },
    MutatingWebhookConfiguration: { webhooks },
    ValidatingAdmissionPolicy: { spec: has({ matchConditions: by('name'), variables: by('name') }) },
    ValidatingWebhookConfiguration: { webhooks },
  },
  'apiextensions.k8s.io': {},
  'apiregistration.k8s.io': { APIService: { status } },
  apps: { DaemonSet: workload, Deployment: workload, ReplicaSet: workload, StatefulSet: workload },
  'authentication.k8s.io': {},
  'authorization.k8s.io': {},
  autoscaling: { HorizontalPodAutoscaler: { status } },
  batch: { CronJob: { spec: has({ jobTemplate: has({ metadata, spec: has({ template }) }) }) }, Job: workload },
  'certificates.k8s.io': { PodCertificateRequest: { status } },
  'coordination.k8s.io': {},
  'discovery.k8s.io': {},
  'events.k8s.io': {},
  extensions: { DaemonSet: workload, Deployment: workload, ReplicaSet: workload },
  'flowcontrol.apiserver.k8s.io': { FlowSchema: { status }, PriorityLevelConfiguration: { status } },
  'imagepolicy.k8s.io': {},
  'internal.apiserver.k8s.io': {},
  'networking.k8s.io': { ServiceCIDR: { status } },
  'node.k8s.io': {},
  policy: { PodDisruptionBudget: { spec: has({ selector: { atomic: true } }), status } },
  'rbac.authorization.k8s.io': {},
  'resource.k8s.io': {
    ResourceClaim: { status: has({ reservedFor: by('uid') }) },
    ResourceClaimTemplate: { spec: has({ metadata }) },
  },
  'scheduling.k8s.io': {},
  'storage.k8s.io': { CSINode: { spec: has({ drivers: by('name') }) } },
  'storagemigration.k8s.io': { StorageVersionMigration: { status } },
}

/** Old API versions whose lists merge differently from the rest of their group. */
const VERSIONS: typeof GROUPS = {
  'autoscaling/v2beta1': {},
  'autoscaling/v2beta2': {},
  'flowcontrol.apiserver.k8s.io/v1beta1': {},
  'flowcontrol.apiserver.k8s.io/v1beta2': {},
  'policy/v1beta1': { PodDisruptionBudget: { status } },
}

function own<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined
}

/** The API group of an `apiVersion`: `apps` for `apps/v1`, and `''` for `v1`. */
export function groupOf(apiVersion: string): string {
  return apiVersion.slice(0, Math.max(apiVersion.indexOf('/'), 0))
}

/** The shape of a built-in kind; `undefined` for any other. Without an `apiVersion`, every group is searched for it. */
export function shapeOfKind(apiVersion: string | undefined, kind: string): PatchShape | undefined {
  const kinds =
    apiVersion === undefined
      ? Object.values(GROUPS).find((group) => own(group, kind))
      : (own(VERSIONS, apiVersion) ?? own(GROUPS, groupOf(apiVersion)))
  return kinds && has({ metadata, ...own(kinds, kind) })
}

/** The shape of the value under a key. */
export function shapeOfField({ fields }: PatchShape, name: string): PatchShape {
  return own(fields, name) ?? {}
}
