# Postgres, Kafka, the identity provider and the secrets are yours. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: hoken
resources:
  - services/pricing
  - services/policy
  - services/surrender
  - services/reserving
  - services/settlement
  - ingress.yaml
  - reserving-scaler.yaml
images:
  - { name: hoken, newTag: 0.1.0 }
configMapGenerator:
  - name: hoken
    envs: [settings.env]
