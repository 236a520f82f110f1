apiVersion: v1
kind: Service
metadata:
  name: hoken
spec:
  ports:
    - { name: http, port: 4600, targetPort: http }
