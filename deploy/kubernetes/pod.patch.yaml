# What the pods of all Fairlead's services have in common.
apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  replicas: 2
  template:
    metadata:
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '8080' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: fairlead
          image: fairlead
          env:
            - { name: FAIRLEAD_CONFIG, value: /etc/fairlead/fairlead.json }
            - { name: FAIRLEAD_NATS_PASSWORD_FILE, value: /run/secrets/fairlead/nats-password }
            - { name: FAIRLEAD_HTTP_TOKENS_FILE, value: /run/secrets/fairlead/http-tokens }
          ports: [{ name: http, containerPort: 8080 }]
          # Nothing listens until NATS answers and a schedule is stored, which a person may have to bring.
          startupProbe: { httpGet: { path: /healthz, port: http }, periodSeconds: 2, failureThreshold: 1800 }
          livenessProbe: { httpGet: { path: /healthz, port: http }, timeoutSeconds: 5, failureThreshold: 6 }
          readinessProbe: { httpGet: { path: /readyz, port: http }, periodSeconds: 5, timeoutSeconds: 3 }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /etc/fairlead, readOnly: true }
            - { name: secrets, mountPath: /run/secrets/fairlead, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: config, configMap: { name: fairlead } }
        - { name: secrets, secret: { secretName: fairlead } }
        - { name: tmp, emptyDir: {} }
