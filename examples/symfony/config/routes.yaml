controllers:
  resource: ../src/Controller/
  type: annotation
  prefix: /api
