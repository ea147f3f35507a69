// Programs that the runtime and the lint must judge alike. Each makes its instances.
const one = (text) => ({ 'main.js': text });

const QUIET = {
  'keys that a loop copies': one(
    'class A { constructor(data) { for (const key in data) this[key] = data[key]; } m() { return this.row; } } new A({});',
  ),
  'keys that Object.assign copies later': one(
    'class A { load(data) { Object.assign(this, data); } m() { return this.title; } } new A();',
  ),
  '_x beside x, with computed writes': one(
    "class A { set(k, v) { this['_' + k] = v; } get size() { return 1; } m() { return this._size; } } new A();",
  ),
  'a member of some subclasses': one(
    'class A { m() { this.adopt(); } } class Leaf extends A {} class Group extends A { adopt() {} } new Leaf();',
  ),
  'a key that a factory sets': one(
    'class A { static from(id) { const a = new A(); a.id = id; } m() { return this.id; } } new A();',
  ),
  'a declaration in JSDoc': one(
    'class A { constructor() {\n/** @type {Console} */\nthis.logger; } m() { this.logger.log(); } } new A();',
  ),
  'a key that a helper sets by string': one(
    "const put = (to, key) => (to[key] = 1); class A { m() { return this.size; } } put(new A(), 'size');",
  ),
  'a key that its owner sets, in another file': {
    'main.js': "require('./owner.js'); class A { m() { return this.user.name; } } new A();",
    'owner.js': 'module.exports = class Owner { ready(a) { a.user = {}; } };',
  },
  'a hook': one('class A { m() { if (this.done) this.done(); return this.onClose ?? null; } } new A();'),
  'a borrowed method': one(
    'class B { open() { this.socket = 1; } } class A { open() { B.prototype.open.call(this); } m() { return this.socket; } } new A();',
  ),
  "keys that a framework's class gets later": {
    'main.js': `class A extends require('./node_modules/frame.js') { camera; timer; create() { return [this.physics, this.cameras, this.time, this.id]; } } new A();`,
    'node_modules/frame.js': 'module.exports = class { $id() {} };',
  },
  'x_ beside x, with computed writes': one(
    "class A { set(k, v) { this[k + '_'] = v; } size(v) { this.set('size', v); } m() { return this.size_ * 2; } } new A();",
  ),
  'a number that is written beside a list': one(
    'class A { constructor() { this.steps = []; } m() { this.step = 0; return this.steps.length; } } new A();',
  ),
  'a method whose JSDoc names another this': one(
    'class A {\n/** @this {Router} */\nlist() { return this.queue; } } new A();',
  ),
  'a method that is bound to another object': one(
    'class A { list() { return this.queue; } } new A().list.bind({ queue: [] });',
  ),
  "what a framework's class may have beside our names": {
    'main.js': `class A extends require('./node_modules/frame.js') {
      getSize() {} _write() {} pay() { this.paid_at = 1; }
      m() { this.setSize(); this.write(); return this.paidAt; } } new A();`,
    'node_modules/frame.js': 'module.exports = new Proxy(class {}, {});',
  },
  'two keys that are alike on purpose': one(
    'class A { constructor() { this.width = 1; this.widths = []; this.from = this.form = 1; } m() { return this.widths + this.form; } } new A();',
  ),
};

const REPORTED = {
  'a name without a near one, in a plain class': [
    one('class A extends Error { m() { return this.gone; } } new A();'),
    'gone',
  ],
  'a near name, in an open class': [
    one(
      'class A { constructor(data) { Object.assign(this, data); this.title = 1; } m() { return this.titel; } } new A();',
    ),
    'titel>title',
  ],
  "a constructor's write that nothing reads": [
    one(
      'class A { constructor(t) { this.outpuType = t; } set(t) { this.outputType = t; } m() { return this.outputType; } } new A();',
    ),
    'outpuType>outputType',
  ],
  'the read alone, where it looks like the slip': [
    one('class A { constructor() { this.toppings = []; } m() { return this.topings; } } new A();'),
    'topings>toppings',
  ],
  'a name that only a comment assigns': [
    one("// a.gone = 'gone';\nclass A { m() { return this.gone; } } new A();"),
    'gone',
  ],
  'a private name': [one('class A { #place; m() { return this.place; } } new A();'), 'place>#place'],
  'no accessor that the line is in': [
    one('class A { get address() { return this._address; } } new A();'),
    '_address',
  ],
  'no method that the line is in': [one('class A { walk() { this.wlak(); } } new A();'), 'wlak'],
  'no number for a call': [
    one('class A { constructor() { this.size = 1; } m() { this.sizes(); } } new A();'),
    'sizes',
  ],
  'any unknown name, under the strict rule': [
    one(
      "const { ivar } = require('ivar-codemod'); class B { static { ivar.checked({ add: ['a'] }); } constructor() { this.init(); } init() { this.b = 1; } } class A extends B { m() { this.cache = this.a + this.b; } } new A();",
    ),
    'cache',
  ],
};

module.exports = { QUIET, REPORTED };
