import { DirectionalLight, Group, HemisphereLight, Mesh, PlaneGeometry, ShadowMaterial } from 'three';

const SHADOW_MAP_SIDE = 2048;
/** The sun's shadows cover this far from the middle of the map. */
const SHADOW_REACH = 0.85;

/** A low sun from the left, a sky, and a floor that shows nothing but shadows. */
export class Lighting extends Group {
  private readonly sun = new DirectionalLight('#fff6e8', 2.7);
  private readonly floor = new Mesh(new PlaneGeometry(4, 4), new ShadowMaterial({ opacity: 0.09, depthWrite: false }));

  constructor() {
    super();
    const { sun, floor } = this;
    sun.position.set(-1.6, 1.15, 0.55);
    sun.castShadow = true;
    sun.shadow.mapSize.setScalar(SHADOW_MAP_SIDE);
    Object.assign(sun.shadow, { bias: -0.0008, normalBias: 0.004, radius: 3 });
    const reach = { left: -SHADOW_REACH, right: SHADOW_REACH, top: SHADOW_REACH, bottom: -SHADOW_REACH };
    Object.assign(sun.shadow.camera, { ...reach, near: 0.5, far: 4.5 });
    floor.rotateX(-Math.PI / 2).receiveShadow = true;
    this.add(sun, floor, new HemisphereLight('#dfe8ff', '#5a6070', 1.45));
  }

  override dispose(): void {
    for (const resource of [this.sun, this.floor.geometry, this.floor.material]) resource.dispose();
  }
}
