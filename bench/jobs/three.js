// Builds, animates and serialises a scene with the copy of three at argv[2].
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');

// Identifiers are random.
let seed = 1;
Math.random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;

async function main() {
  const THREE = await import(pathToFileURL(join(process.argv[2], 'src/Three.js')));
  const scene = new THREE.Scene();
  scene.fog = new THREE.Fog(0x112233, 1, 50);
  const camera = new THREE.PerspectiveCamera(50, 1.5, 0.1, 100);
  camera.position.set(0, 0, 10);
  scene.add(camera, new THREE.OrthographicCamera(-1, 1, 1, -1));
  for (const kind of ['Ambient', 'Directional', 'Hemisphere', 'Point', 'Spot', 'RectArea'])
    scene.add(new THREE[`${kind}Light`](0xffeedd, 2));

  const map = new THREE.DataTexture(new Uint8Array(16), 2, 2);
  const materials = ['Basic', 'Lambert', 'Phong', 'Standard', 'Physical', 'Toon'].map(
    (kind) => new THREE[`Mesh${kind}Material`]({ map }),
  );
  const outline = new THREE.Shape()
    .moveTo(0, 0)
    .lineTo(1, 0)
    .bezierCurveTo(2, 0, 2, 1, 1, 1)
    .quadraticCurveTo(0.5, 2, 0, 1)
    .absarc(0, 0.5, 0.5, 1, 4);
  const path = new THREE.CatmullRomCurve3([0, 1, 2].map((n) => new THREE.Vector3(n, n * n, 0)));
  const geometries = [
    ...[
      'Box',
      'Capsule',
      'Circle',
      'Cone',
      'Cylinder',
      'Icosahedron',
      'Lathe',
      'Plane',
      'Ring',
      'Sphere',
      'Torus',
      'TorusKnot',
    ].map((kind) => new THREE[`${kind}Geometry`]()),
    new THREE.ExtrudeGeometry(outline),
    new THREE.TubeGeometry(path),
  ];
  const group = new THREE.Group();
  geometries.forEach((geometry, at) => {
    const mesh = new THREE.Mesh(geometry, materials[at % materials.length]);
    mesh.position.setFromSpherical(new THREE.Spherical(at / 4, at, at));
    group.add(mesh);
  });
  const line = new THREE.BufferGeometry().setFromPoints(path.getPoints(8));
  scene.add(
    group,
    new THREE.Line(line),
    new THREE.Points(line),
    new THREE.Sprite(),
    new THREE.LOD(),
    new THREE.GridHelper(),
  );
  scene.add(new THREE.InstancedMesh(geometries[0], materials[0], 3));

  const tracks = [
    new THREE.VectorKeyframeTrack('.position', [0, 1], [0, 0, 0, 1, 0, 0]),
    new THREE.QuaternionKeyframeTrack('.quaternion', [0, 1], [0, 0, 0, 1, 0, 1, 0, 0]),
  ];
  const mixer = new THREE.AnimationMixer(group);
  mixer.clipAction(new THREE.AnimationClip('move', 1, tracks)).play();
  mixer.update(0.25);
  scene.updateMatrixWorld(true);

  const caster = new THREE.Raycaster();
  caster.setFromCamera(new THREE.Vector2(0, 0), camera);
  const hits = caster.intersectObject(group).map(({ distance }) => distance);
  const bounds = new THREE.Box3().setFromObject(group).getBoundingSphere(new THREE.Sphere());
  const json = scene.toJSON();
  console.log(JSON.stringify({ hits, bounds, json, loaded: new THREE.ObjectLoader().parse(json).toJSON() }));
}

main();
