import { PerspectiveCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { type Box, clamp } from '../../picture/geometry';
import type { Point } from '../../terrain/landscape';

const FIELD_OF_VIEW = 30;
/** In radians: the first view's angle from overhead and from the south, and one step of the keyboard. */
const FIRST_TILT = 0.76;
const FIRST_TURN = 0.42;
const NUDGE = Math.PI / 16;
/** Room around the landscape for its labels. */
const MARGIN = 1.08;
/** Times the distance at which the whole landscape fits. */
const FURTHEST = 1.5;

/** A camera that circles the landscape, moved by the pointer or by steps. */
export class OrbitCamera {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.02, 30);
  private readonly controls: OrbitControls;
  private outline: Vector3[] = [];
  private turn = FIRST_TURN;
  /** Until the user moves it, the camera keeps the whole landscape in sight. */
  private moved = false;

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { minDistance: 0.15, maxPolarAngle: 0.48 * Math.PI, maxTargetRadius: 1 });
    this.controls.addEventListener('start', () => (this.moved = true));
    this.controls.addEventListener('change', onChange);
  }

  /** Says what must be visible. The first view is from the side away from the peak, which shows the climb. */
  frame(outline: Vector3[], peak: Vector3, aspect: number): void {
    this.outline = outline;
    this.turn = peak.x > 0 ? -FIRST_TURN : FIRST_TURN;
    this.camera.aspect = aspect;
    this.camera.updateProjectionMatrix();
    if (!this.moved) this.fit();
  }

  fit(): void {
    const { camera, controls } = this;
    this.moved = false;
    const back = new Vector3().setFromSphericalCoords(1, FIRST_TILT, this.turn);
    const right = camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const slope = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / MARGIN;
    const across = this.span(right, back, slope * camera.aspect);
    const down = this.span(up, back, slope);
    const distance = Math.max(across.distance, down.distance);
    controls.target.copy(right.multiplyScalar(across.middle)).addScaledVector(up, down.middle);
    camera.position.copy(controls.target).addScaledVector(back, distance);
    controls.maxDistance = FURTHEST * distance;
    controls.update();
  }

  zoom(factor: number): void {
    const { camera, controls } = this;
    this.moved = true;
    const distance = clamp(controls.getDistance() / factor, controls.minDistance, controls.maxDistance);
    camera.position.sub(controls.target).setLength(distance).add(controls.target);
    controls.update();
  }

  nudge(right: number, down: number): void {
    this.moved = true;
    this.controls.rotateLeft(-right * NUDGE);
    this.controls.rotateUp((-down * NUDGE) / 2);
  }

  /** Far outside `frame` for a point behind the camera. */
  toPixel(point: Vector3, frame: Box): Point {
    const { x, y, z } = point.clone().project(this.camera);
    if (z > 1) return { x: -Infinity, y: -Infinity };
    return { x: frame.left + ((1 + x) * frame.width) / 2, y: frame.top + ((1 - y) * frame.height) / 2 };
  }

  dispose(): void {
    this.controls.dispose();
  }

  /** Where the camera must stand for the outline to touch both edges of its sight along one axis. */
  private span(axis: Vector3, back: Vector3, slope: number): { middle: number; distance: number } {
    const most = Math.max(...this.outline.map((point) => point.dot(axis) + slope * point.dot(back)));
    const least = Math.min(...this.outline.map((point) => point.dot(axis) - slope * point.dot(back)));
    return { middle: (most + least) / 2, distance: (most - least) / (2 * slope) };
  }
}
