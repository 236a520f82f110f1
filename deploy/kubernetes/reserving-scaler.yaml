# Needs KEDA. One event on these topics is one shard of a run, so their lag is the work that is left.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: hoken-reserving
spec:
  scaleTargetRef: { name: hoken-reserving }
  minReplicaCount: 2
  # A replica beyond the topics' partitions would have nothing to read.
  maxReplicaCount: 8
  pollingInterval: 10
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring.svc:9090
        # Every replica reports its whole group's lag.
        query: sum(max by (topic) (hoken_consumer_lag{topic=~"hoken.(valuation|capital)-work"}))
        threshold: '20'
