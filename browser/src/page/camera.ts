/** Where the globe is seen from. The projection is orthographic, so no place on it is special. */
import { geoOrthographic, type GeoProjection } from "d3-geo";
import { MAX_LEVEL, type Place } from "sqc";
import {
  type Cap,
  dot,
  edgeAngle,
  mix,
  RADIANS,
  toPlace,
  toVector,
  type Vector,
} from "../shared/sphere.js";

export type Pixel = readonly [x: number, y: number];

export interface Pose {
  center: Place;
  /** Its whole part is the level that is drawn. One more doubles the scale. */
  zoom: number;
  /** The bearing that points up the screen, in degrees. */
  heading: number;
}

const LEAST_ZOOM = 4;

/** The width of a cell on the equator at a whole zoom. */
const CELL_PIXELS = 8;

/** Beyond this latitude a drag turns the globe freely, and nearer the equator it keeps north up. */
const POLAR_LATITUDE = 72;

function scaleAt(zoom: number): number {
  return CELL_PIXELS / edgeAngle(zoom);
}

function eastAndNorth([lon, lat]: Place): [Vector, Vector] {
  return [toVector([lon + 90, 0]), toVector([lon, lat + 90])];
}

export class Camera {
  readonly pose: Pose;
  /** Pixels to the radian. */
  readonly scale: number;
  readonly forward: Vector;
  readonly right: Vector;
  readonly up: Vector;

  constructor(
    pose: Pose,
    readonly width: number,
    readonly height: number,
  ) {
    this.pose = { ...pose, zoom: Math.min(Math.max(pose.zoom, LEAST_ZOOM), MAX_LEVEL + 0.99) };
    this.scale = scaleAt(this.pose.zoom);
    const [east, north] = eastAndNorth(pose.center);
    const [cos, sin] = [Math.cos(pose.heading * RADIANS), Math.sin(pose.heading * RADIANS)];
    this.forward = toVector(pose.center);
    this.right = mix(cos, east, -sin, north);
    this.up = mix(sin, east, cos, north);
  }

  get level(): number {
    return Math.floor(this.pose.zoom);
  }

  get middle(): Pixel {
    return [this.width / 2, this.height / 2];
  }

  /** Whether any of the globe's rim is on the screen. */
  get showsHorizon(): boolean {
    return this.scale < Math.hypot(...this.middle);
  }

  with(change: Partial<Pose>): Camera {
    return new Camera({ ...this.pose, ...change }, this.width, this.height);
  }

  /** North is up, and the cap just fits, if that takes no more than a zoom. */
  framing({ center, radius }: Cap, mostZoom: number = MAX_LEVEL): Camera {
    const scale =
      (0.46 * Math.min(this.width, this.height)) / Math.sin(Math.min(radius, Math.PI / 2));
    return this.with({
      center: toPlace(center),
      zoom: Math.min(Math.log2(scale / scaleAt(0)), mostZoom),
      heading: 0,
    });
  }

  wholeGlobe(): Camera {
    return this.framing({ center: this.forward, radius: Math.PI });
  }

  faces(point: Vector): boolean {
    return dot(point, this.forward) >= 0;
  }

  /** A point behind the globe is moved out to its rim. */
  project(point: Vector): Pixel {
    const x = dot(point, this.right);
    const y = dot(point, this.up);
    const reach = this.faces(point) ? this.scale : this.scale / Math.sqrt(x * x + y * y);
    return [this.width / 2 + reach * x, this.height / 2 - reach * y];
  }

  /** Nothing for a pixel beside the globe. */
  pointAt([px, py]: Pixel): Vector | undefined {
    const [x, y] = [(px - this.width / 2) / this.scale, (this.height / 2 - py) / this.scale];
    const depth = 1 - x * x - y * y;
    return depth < 0
      ? undefined
      : mix(1, mix(x, this.right, y, this.up), Math.sqrt(depth), this.forward);
  }

  /** It errs toward yes, since the projection makes no distance longer. */
  mayShow({ center, radius }: Cap): boolean {
    return this.depthInView(center) > -radius;
  }

  showsAllOf({ center, radius }: Cap): boolean {
    return this.depthInView(center) > radius;
  }

  /** The view after the middle of the globe is dragged by so many pixels. */
  dragged(dx: number, dy: number): Camera {
    const pixels = Math.hypot(dx, dy);
    if (pixels === 0) return this;
    const angle = pixels / this.scale;
    const way = mix(-dx / pixels, this.right, dy / pixels, this.up);
    const center = toPlace(mix(Math.cos(angle), this.forward, Math.sin(angle), way));
    if (Math.abs(center[1]) < POLAR_LATITUDE) {
      return this.with({ center, heading: this.pose.heading * Math.exp(-4 * angle) });
    }
    // The way ahead keeps its direction on the screen, whatever the meridians do.
    const ahead = mix(-Math.sin(angle), this.forward, Math.cos(angle), way);
    const [east, north] = eastAndNorth(center);
    const turn = Math.atan2(dot(ahead, east), dot(ahead, north)) - Math.atan2(-dx, dy);
    return this.with({ center, heading: Math.atan2(Math.sin(turn), Math.cos(turn)) / RADIANS });
  }

  /** The place under the pixel stays there. */
  zoomed(change: number, pixel: Pixel = this.middle): Camera {
    const anchor = this.pointAt(pixel);
    let camera = this.with({ zoom: this.pose.zoom + change });
    if (!anchor || !camera.pointAt(pixel)) return camera;
    for (let round = 0; round < 4; round++) {
      const [x, y] = camera.project(anchor);
      camera = camera.dragged(pixel[0] - x, pixel[1] - y);
    }
    return camera;
  }

  /** The same view for d3-geo, which clips areas at the horizon and just outside the screen. */
  projection(): GeoProjection {
    const { center, heading } = this.pose;
    return geoOrthographic()
      .rotate([-center[0], -center[1], heading])
      .scale(this.scale)
      .translate([...this.middle])
      .clipExtent([
        [-10, -10],
        [this.width + 10, this.height + 10],
      ]);
  }

  /** About the angle from a point to the horizon or a side of the screen. Negative outside. */
  private depthInView(point: Vector): number {
    return Math.min(
      dot(point, this.forward),
      this.width / 2 / this.scale - Math.abs(dot(point, this.right)),
      this.height / 2 / this.scale - Math.abs(dot(point, this.up)),
    );
  }
}
