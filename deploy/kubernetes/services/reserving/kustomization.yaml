apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../service]
nameSuffix: -reserving
labels:
  - pairs: { app.kubernetes.io/component: reserving }
    includeSelectors: true
patches:
  - target: { kind: Deployment }
    patch: |
      - { op: replace, path: /spec/template/spec/volumes/0/secret/secretName, value: hoken-reserving }
      # The scaler owns the number of replicas.
      - { op: remove, path: /spec/replicas }
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: '2' }
