# Add an ingressClassName if your cluster has no default.
# Have your controller accept bodies of 1 GiB, and leave query strings out of its log: a search holds a name.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: hoken
spec:
  tls:
    - { hosts: [hoken.example.com], secretName: hoken-tls }
  rules:
    - host: hoken.example.com
      http:
        paths:
          - path: /v1/policy
            pathType: Prefix
            backend: &policy { service: { name: hoken-policy, port: { name: http } } }
          - { path: /v1/policies, pathType: Prefix, backend: *policy }
          - { path: /v1/pending-changes, pathType: Prefix, backend: *policy }
          - { path: /v1/imports, pathType: Prefix, backend: *policy }
          - { path: /v1/periods, pathType: Prefix, backend: *policy }
          - { path: /v1/journal, pathType: Prefix, backend: *policy }
          - path: /v1/surrender
            pathType: Prefix
            backend: &surrender { service: { name: hoken-surrender, port: { name: http } } }
          - { path: /v1/surrender-values, pathType: Prefix, backend: *surrender }
          - { path: /v1/surrender-quotes, pathType: Prefix, backend: *surrender }
          - path: /v1/reserving
            pathType: Prefix
            backend: &reserving { service: { name: hoken-reserving, port: { name: http } } }
          - { path: /v1/valuation-bases, pathType: Prefix, backend: *reserving }
          - { path: /v1/valuation-rates, pathType: Prefix, backend: *reserving }
          - { path: /v1/capital-runs, pathType: Prefix, backend: *reserving }
          - { path: /v1/projections, pathType: Prefix, backend: *reserving }
          - { path: /v1/projection-assumptions, pathType: Prefix, backend: *reserving }
          - { path: /v1/reconciliations, pathType: Prefix, backend: *reserving }
          - { path: /v1/scenario-sets, pathType: Prefix, backend: *reserving }
          - { path: /v1/equity-fits, pathType: Prefix, backend: *reserving }
          - { path: /v1/valuations, pathType: Prefix, backend: *reserving }
          - path: /v1/settlement
            pathType: Prefix
            backend: &settlement { service: { name: hoken-settlement, port: { name: http } } }
          - { path: /v1/jurisdictions, pathType: Prefix, backend: *settlement }
          - { path: /v1/licences, pathType: Prefix, backend: *settlement }
          - { path: /v1/sales, pathType: Prefix, backend: *settlement }
          - { path: /v1/listings, pathType: Prefix, backend: *settlement }
          - { path: /v1/pool, pathType: Prefix, backend: *settlement }
          - path: /v1
            pathType: Prefix
            backend: &pricing { service: { name: hoken-pricing, port: { name: http } } }
          - { path: /console, pathType: Prefix, backend: *pricing }
          - { path: /docs, pathType: Prefix, backend: *pricing }
          - { path: /openapi.json, pathType: ImplementationSpecific, backend: *pricing }
          - { path: /asyncapi.json, pathType: ImplementationSpecific, backend: *pricing }
          - { path: /, pathType: Exact, backend: *pricing }
