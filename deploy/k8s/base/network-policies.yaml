# Namespaces opt in by label: lineweave/client=true to call the API, lineweave/monitoring=true to scrape metrics.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: every-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/part-of: lineweave
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              lineweave/monitoring: "true"
      ports:
        - port: admin
  egress:
    # DNS, AMQP and OTLP.
    - ports:
        - { port: 53, protocol: UDP }
        - { port: 53 }
        - { port: 5671 }
        - { port: 5672 }
        - { port: 4317 }
        - { port: 4318 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: gateway
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              lineweave/client: "true"
      ports:
        - port: grpc
        - port: json
  egress:
    # PostgreSQL, and the keys of a JWT issuer.
    - ports:
        - { port: 5432 }
        - { port: 443 }
