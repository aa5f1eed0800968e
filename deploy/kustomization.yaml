# kubectl apply -k deploy, once the namespace and the secret of docs/deploy.md exist.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: fairlead
resources:
  - kubernetes/nats.yaml
  - kubernetes/services.yaml
  - kubernetes/console.yaml
patches:
  - path: kubernetes/pod.patch.yaml
    target: { kind: Deployment }
images:
  # Add newName with your registry.
  - name: fairlead
    newTag: 0.1.0
configMapGenerator:
  - name: nats
    files: [nats/accounts.conf, nats/single.conf, nats/cluster.conf]
  - name: fairlead
    files: [kubernetes/fairlead.json]
