# Each runs twice: one leads, and one stands by. pod.patch.yaml has the rest of each pod.
apiVersion: apps/v1
kind: Deployment
metadata: { name: ingest }
spec:
  selector: { matchLabels: { app: ingest } }
  template:
    metadata: { labels: { app: ingest } }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app: ingest } }
      containers:
        - name: fairlead
          args: [up, --only, ingest]
          resources: { requests: { cpu: 100m, memory: 256Mi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: fleet }
spec:
  selector: { matchLabels: { app: fleet } }
  template:
    metadata: { labels: { app: fleet } }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app: fleet } }
      containers:
        - name: fairlead
          args: [up, --only, fleet]
          resources: { requests: { cpu: 250m, memory: 512Mi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: planner }
spec:
  selector: { matchLabels: { app: planner } }
  template:
    metadata: { labels: { app: planner } }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app: planner } }
      containers:
        - name: fairlead
          args: [up, --only, planner]
          resources: { requests: { cpu: 1000m, memory: 1Gi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alerts }
spec:
  selector: { matchLabels: { app: alerts } }
  template:
    metadata: { labels: { app: alerts } }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app: alerts } }
      containers:
        - name: fairlead
          args: [up, --only, alerts]
          resources: { requests: { cpu: 50m, memory: 256Mi } }
