return require('rexls.server').config()
