apiVersion: v1
kind: Service
metadata: { name: nats }
spec:
  clusterIP: None
  # The nodes must find each other before any of them can be ready.
  publishNotReadyAddresses: true
  selector: { app: nats }
  ports:
    - { name: client, port: 4222 }
    - { name: route, port: 6222 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: nats }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app: nats } }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: nats }
spec:
  serviceName: nats
  replicas: 3
  podManagementPolicy: Parallel
  selector: { matchLabels: { app: nats } }
  template:
    metadata: { labels: { app: nats } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - { topologyKey: kubernetes.io/hostname, labelSelector: { matchLabels: { app: nats } } }
      containers:
        - name: nats
          image: nats:2.14-alpine
          args: [--config, /etc/nats/cluster.conf, --http_port, '8222']
          env:
            - { name: NATS_NAME, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
            - { name: NATS_FAIRLEAD_PASSWORD, valueFrom: { secretKeyRef: { name: fairlead, key: nats-password } } }
            - { name: NATS_FEED_PASSWORD, valueFrom: { secretKeyRef: { name: nats, key: feed } } }
            - { name: NATS_SUBSCRIBER_PASSWORD, valueFrom: { secretKeyRef: { name: nats, key: subscriber } } }
            - { name: NATS_ROUTE_PASSWORD, valueFrom: { secretKeyRef: { name: nats, key: route } } }
            # The server reads each value as a piece of its configuration, hence the inner quotes.
            - { name: NATS_LISTEN, value: '"0.0.0.0:4222"' }
            - { name: NATS_ROUTE_LISTEN, value: '"0.0.0.0:6222"' }
            - { name: NATS_STORE_DIR, value: '"/data"' }
            - { name: NATS_ROUTE_0, value: '"nats://route:$(NATS_ROUTE_PASSWORD)@nats-0.nats:6222"' }
            - { name: NATS_ROUTE_1, value: '"nats://route:$(NATS_ROUTE_PASSWORD)@nats-1.nats:6222"' }
            - { name: NATS_ROUTE_2, value: '"nats://route:$(NATS_ROUTE_PASSWORD)@nats-2.nats:6222"' }
          ports:
            - { name: client, containerPort: 4222 }
            - { name: route, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          # A restarted node counts only once its streams have caught up, so a rollout never takes two away.
          startupProbe: { httpGet: { path: /healthz, port: monitor }, periodSeconds: 5, failureThreshold: 180 }
          livenessProbe: { httpGet: { path: '/healthz?js-enabled-only=true', port: monitor }, timeoutSeconds: 5 }
          readinessProbe: { httpGet: { path: '/healthz?js-server-only=true', port: monitor }, timeoutSeconds: 5 }
          resources: { requests: { cpu: 500m, memory: 1Gi } }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /etc/nats, readOnly: true }
            - { name: store, mountPath: /data }
      volumes: [{ name: config, configMap: { name: nats } }]
  volumeClaimTemplates:
    - metadata: { name: store }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 10Gi } }
