apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: hoken
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {}
