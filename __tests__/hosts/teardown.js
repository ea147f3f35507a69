const { rmSync } = require('node:fs');
const { dirname } = require('node:path');

module.exports = () => rmSync(dirname(process.env.IVAR_TARBALL), { recursive: true });
