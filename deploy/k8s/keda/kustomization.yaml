# Scales the workers on the backlog. It needs KEDA, and a Prometheus that scrapes the gateways.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - scaling.yaml
