[(source_file) (fixpoint)] @local.scope

(definition name: (name) @local.definition)
(fixpoint variable: (name) @local.definition)

(name) @local.reference
