import type { Role } from '@shared/market/input/data-spec';

/** Words that name each role in English, Spanish and French, without accents, likeliest first. */
const SPELT: Record<Role, string> = {
  student:
    'student pupil applicant child candidate upn mrun alumno alumna estudiante postulante solicitante eleve candidat etudiant enfant ine',
  school:
    'school programme program project course urn rbd colegio escuela establecimiento centro liceo programa ecole lycee college etablissement formation uai',
  // guess/names.ts finds these, since a name may be in several columns.
  name: '',
  assigned:
    'assigned placed placement enrolled allocated attended asignado asignacion adjudicado matriculado affectation affecte attribue',
  lottery: 'lottery tiebreak tiebreaker loteria sorteo loterie tirage',
  segment: 'segment segmento track nivel niveau filiere',
  lat: 'lat latitude latitud',
  lon: 'lon lng long longitude longitud',
  area: 'area zone postcode zip tract neighbourhood zona barrio comuna quartier commune secteur',
  seats: 'seats capacity places vacancies vacantes cupos plazas capacidad capacite kapacita',
  selects: 'selects selective selecciona selectif',
  rank: 'rank preference choice pref preferencia opcion eleccion rang voeu choix',
  score: 'score rating valoracion',
  fee: 'fee pay pago frais',
  admitted: 'admitted accepted offered admitido aceptado admis accepte',
  priority: 'priority points score prioridad puntaje puntos puntuacion priorite bareme',
  order: 'order position orden posicion ordre classement',
  distance: 'distance km distancia',
};

export const WORDS = Object.fromEntries(
  Object.entries(SPELT).map(([role, words]) => [role, words.split(' ').filter(Boolean)]),
) as Record<Role, string[]>;

/** Words that say only that a column is a code or a count. */
const FILLER = new Set(
  'id ids code codigo cod no num number numero nb nombre n identifiant ref of de del du d l la'.split(' '),
);
const ALL = new Set(Object.values(WORDS).flat());

/** The words of a header that carry its meaning: `StudentID` and `Código del alumno` each have one. */
export function wordsOf(name: string): string[] {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').replace(/œ/gi, 'oe');
  const words = plain
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/);
  return words
    .map((word) => (ALL.has(word.replace(/id$/, '')) ? word.replace(/id$/, '') : word))
    .filter((word) => word !== '' && !FILLER.has(word));
}

/** Whether a cell reads like the name of a column that has a role, and not like the label of a note. */
export function isRoleWord(text: string): boolean {
  const words = text.length > 40 || text.endsWith(':') ? [] : wordsOf(text);
  return words.length === 1 && ALL.has(words[0]);
}
