apiVersion: apps/v1
kind: Deployment
metadata:
  name: hoken
spec:
  replicas: 2
  template:
    metadata:
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '9464'
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A service takes up to 25 s to finish the work in hand, after the pause in preStop.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {}
      containers:
        - name: hoken
          image: hoken
          args: [serve, $(SERVICE)]
          envFrom:
            - configMapRef: { name: hoken }
          env:
            - name: SERVICE
              valueFrom:
                fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/component']" }
            - { name: KAFKA_USERNAME, value: hoken-$(SERVICE) }
          ports:
            - { name: http, containerPort: 4600 }
            - { name: metrics, containerPort: 9464 }
          # It migrates its tables before it listens.
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            # Lets the endpoints drop this pod before it stops listening.
            preStop:
              exec: { command: [sleep, '5'] }
          resources:
            requests: { cpu: 500m, memory: 768Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: secrets, mountPath: /run/secrets/hoken, readOnly: true }
            - { name: uploads, mountPath: /tmp }
      volumes:
        - name: secrets
          secret: { secretName: hoken, defaultMode: 288 } # 0440
        - name: uploads
          emptyDir: { sizeLimit: 8Gi }
