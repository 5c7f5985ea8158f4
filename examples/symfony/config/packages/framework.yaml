framework:
  secret: example
  router: { utf8: true }
  serializer: { enable_annotations: true }
