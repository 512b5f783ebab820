effort: balanced
models:
  documents: documents.pict
