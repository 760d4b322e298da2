# Brings its own RabbitMQ and PostgreSQL, one pod each and without TLS. docs/kubernetes.md lists the secrets.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: lineweave

resources:
  - ../../base
  - rabbitmq.yaml
  - postgres.yaml

# Small enough for a laptop's cluster.
patches:
  - target:
      kind: Deployment
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources/requests/cpu
        value: 250m
