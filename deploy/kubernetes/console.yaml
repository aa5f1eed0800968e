# Both instances serve. pod.patch.yaml has the rest of the pod.
apiVersion: apps/v1
kind: Deployment
metadata: { name: console }
spec:
  selector: { matchLabels: { app: console } }
  template:
    metadata: { labels: { app: console } }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app: console } }
      containers:
        - name: fairlead
          args: [up, --only, console]
          resources: { requests: { cpu: 250m, memory: 512Mi } }
---
apiVersion: v1
kind: Service
metadata: { name: console }
spec:
  selector: { app: console }
  ports: [{ name: http, port: 80, targetPort: http }]
