# For a RabbitMQ and a PostgreSQL that you already run, with TLS and KEDA. docs/kubernetes.md lists the secrets.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: lineweave

resources:
  - ../../base

components:
  - ../../keda

patches:
  - path: tls.yaml
