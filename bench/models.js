// Builds and validates the same model from the same plain data.
const { buildText, ROOT } = require('./support/corpus.js');
const { bestInterleaved, figure, nanoseconds } = require('./support/measure.js');

const DATA =
  "({ name: 'a name', age: String(i & 63), admin: true, role: 'user', address: { city: 'a city', zip: '12345' } })";

const ours = (make) => `const { ivar } = require('ivar-codemod');
  const { acceptOrThrow } = require('ivar-codemod/models');
  class Address {
    city = ivar.kwarg({ allowed: String, required: true });
    zip = ivar.kwarg({ allowed: String, required: true, validate: (zip) => zip.length === 5 });
  }
  class User {
    name = ivar.kwarg({ allowed: String, required: true });
    age = ivar.kwarg({ cast: 'integer', required: true, validate: (age) => age >= 0 });
    admin = ivar.kwarg({ allowed: Boolean, required: true });
    role = ivar.kwarg({ allowed: ['user', 'staff'], required: true });
    address = ivar.kwarg({ component: Address, required: true });
  }
  const make = (data) => ${make};`;

const CLASS_VALIDATOR = `require('reflect-metadata');
  const v = require('class-validator'), { plainToInstance, Type } = require('class-transformer');
  class Address {}
  class User {}
  const decorate = (Class, fields) => { for (const name in fields) for (const decorator of fields[name]) decorator(Class.prototype, name); };
  decorate(Address, { city: [v.IsString()], zip: [v.IsString(), v.Length(5, 5)] });
  decorate(User, {
    name: [v.IsString()], age: [Type(() => Number), v.IsInt(), v.Min(0)], admin: [v.IsBoolean()],
    role: [v.IsIn(['user', 'staff'])], address: [Type(() => Address), v.ValidateNested()],
  });
  const make = (data) => {
    const user = plainToInstance(User, data);
    if (v.validateSync(user).length > 0) throw new Error('invalid');
    return user;
  };`;

const ZOD = `const { z } = require('zod');
  const User = z.object({
    name: z.string(), age: z.coerce.number().int().min(0), admin: z.boolean(), role: z.enum(['user', 'staff']),
    address: z.object({ city: z.string(), zip: z.string().length(5) }),
  });
  const make = (data) => User.parse(data);`;

module.exports = function models() {
  const measure = (code) => () => nanoseconds(code, `make(${DATA})`, 20_000);
  const times = bestInterleaved(5, {
    ours: measure(buildText(ours('new User(data)'), 'a.cjs', ROOT, 'production')),
    accept: measure(buildText(ours('acceptOrThrow(User, data)'), 'a.cjs', ROOT, 'production')),
    classes: measure(CLASS_VALIDATOR),
    zod: measure(ZOD),
  });
  console.log(
    Object.entries(times)
      .map(([name, time]) => `${name} ${time.toFixed(0)} ns`)
      .join(', '),
  );
  figure('speed against class-validator with class-transformer', times.classes / times.ours, '×', {
    atLeast: 5,
  });
  figure('accept, against the same', times.classes / times.accept, '×');
  figure('zod, against the same', times.classes / times.zod, '×');
};
