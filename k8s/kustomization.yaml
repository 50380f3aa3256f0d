# Needs a PostgreSQL, your image and two secrets. See docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - api.yaml
  - worker.yaml
labels:
  - pairs:
      app.kubernetes.io/name: furrow
    includeSelectors: true
images:
  - name: furrow
    newTag: 1.0.0
