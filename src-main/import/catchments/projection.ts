import proj4 from 'proj4';

/** The shift to WGS 84 of old datums that proj4 lacks or has wrong. A .prj from ArcGIS names a datum and gives no shift. */
const SHIFTS: [RegExp, string][] = [
  [/European_(Datum_)?1950/i, '-87,-98,-121,0,0,0,0'],
  [/Deutsches_Hauptdreiecksnetz/i, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/TM[67]5|Geodetic_Datum_of_1965/i, '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  [/Belge_1972/i, '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
];

const DATUM = /DATUM\["([^"]*)",\s*(SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\])/;

/** Datums on the ellipsoid of WGS 84 are within a metre or two of it. */
const MODERN_RADIUS = 6378137;

/**
 * A shapefile's .prj as proj4 should read it. Nothing, if it cannot be trusted: with no shift for its datum, outlines
 * would land some hundreds of metres from where they are.
 */
export function usableProjection(prj: string): string | undefined {
  const shift = prj.includes('TOWGS84')
    ? undefined
    : SHIFTS.find(([name]) => name.test(DATUM.exec(prj)?.[1] ?? ''))?.[1];
  const own = shift ? prj.replace(DATUM, `DATUM["Shifted",$2,TOWGS84[${shift}]`) : prj;
  try {
    const { datum } = new proj4.Proj(own) as unknown as { datum: { a: number; datum_params?: number[] } };
    proj4(own).inverse([0, 0]);
    return datum.a === MODERN_RADIUS || datum.datum_params?.some(Boolean) ? own : undefined;
  } catch {
    return undefined;
  }
}
