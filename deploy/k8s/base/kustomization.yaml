apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - gateway.yaml
  - workers.yaml
  - disruption-budgets.yaml
  - network-policies.yaml

patches:
  - path: every-service.yaml
    target:
      kind: Deployment

configMapGenerator:
  - name: lineweave
    literals:
      - LINEWEAVE_ADDRESS=0.0.0.0
      - LINEWEAVE_ADMIN_PORT=5090
      - LINEWEAVE_DRAIN_SECONDS=40
      - LINEWEAVE_LOG_JSON=true
