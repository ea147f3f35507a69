// The check must not subscribe a reactive effect to anything.
const { build, IMPORT } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

const HOSTS = [
  ['Node', ''],
  ['a host that cannot tell a Proxy', 'delete process.getBuiltinModule;'],
];

function start(code, setUp) {
  const vue = `const { effect, reactive } = require(${JSON.stringify(require.resolve('vue'))});`;
  const plugins = ['@babel/plugin-transform-modules-commonjs'];
  const folder = scratch({ 'a.js': build(`${IMPORT} ${vue} ${code}`, { plugins }).code, 'set-up.js': setUp });
  const { stdout, stderr } = folder.link().node(['-r', './set-up.js', 'a.js']);
  return { stdout, stderr };
}

const CHART = 'class Chart { width = ivar.kwarg(); height = ivar.kwarg({ value: 100 }); }';

describe.each(HOSTS)('in %s', (_, setUp) => {
  test.each(['settings', 'Object.create(settings)'])('an effect that passes %s runs once', (options) => {
    const code = `${CHART} const settings = reactive({ width: 10 });
      effect(() => console.log(new Chart(${options}).width));
      settings.theme = 'dark'; setTimeout(() => (settings.other = 1));`;
    expect(start(code, setUp)).toEqual({ stdout: '10\n', stderr: '' });
  });

  test('so does one that makes an instance which a parent has made reactive', () => {
    const code = `class Store { constructor() { return reactive(this); } }
      class Cart extends Store { constructor() { super(); } }
      let cart; effect(() => { cart = new Cart(); console.log('made'); }); cart.added = 1;`;
    expect(start(code, setUp)).toEqual({ stdout: 'made\n', stderr: '' });
  });

  test('options may be revoked after the call', () => {
    const code = `${CHART} const { proxy, revoke } = Proxy.revocable({ width: 1 }, {});
      console.log(new Chart(proxy).width); revoke();`;
    expect(start(code, setUp)).toEqual({ stdout: '1\n', stderr: '' });
  });

  test('a misspelled key of a plain object is still reported', () => {
    expect(start(`${CHART} new Chart({ widht: 1 });`, setUp).stderr).toContain('unknown option widht');
  });
});
