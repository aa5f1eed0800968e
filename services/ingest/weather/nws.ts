import { z } from 'zod';
import { describeProblems } from '../../../shared/base/errors.js';
import { PLAIN_MESSAGES, problemsOf } from '../../../shared/base/validation.js';
import { instantSchema } from '../../../shared/core/model/formats/fields.js';
import {
  addAlert,
  emptyDocument,
  isActual,
  readVtec,
  severityOf,
  timeOf,
  type WeatherAlert,
  type WeatherDocument,
} from './weather-alert.js';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? '');

/** GeoJSON puts longitude first, unlike CAP. */
const polygonSchema = z.array(
  z.array(z.tuple([z.number(), z.number().min(-90).max(90)], z.number()).transform(([lon, lat]) => ({ lat, lon }))),
);

const shapeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Polygon'), coordinates: polygonSchema.transform((polygon) => [polygon]) }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(polygonSchema) }),
]);

const featureSchema = z.object({
  geometry: z.union([shapeSchema, z.object({ geometries: z.array(shapeSchema) })]).nullish(),
  properties: z.object({
    id: z.string().min(1),
    sent: instantSchema,
    status: z.string(),
    messageType: z.string(),
    references: z.array(z.object({ identifier: z.string() })).nullish(),
    geocode: z.record(z.string(), z.array(z.string())).nullish(),
    parameters: z.object({ VTEC: z.array(z.string()).optional() }).nullish(),
    effective: text,
    onset: text,
    expires: text,
    ends: text,
    event: text,
    severity: text,
    response: text,
    headline: text,
    description: text,
    senderName: text,
  }),
});

const collectionSchema = z.object({
  features: z.array(z.unknown()),
  pagination: z.object({ next: z.string().nullish() }).nullish(),
});

/** The GeoJSON of the US National Weather Service: a collection, or one alert. Nothing for any other JSON. */
export function readNws(json: unknown): WeatherDocument | undefined {
  const collection = collectionSchema.safeParse(json).data;
  if (!collection && !z.object({ properties: z.object({}) }).safeParse(json).success) return undefined;
  const document = emptyDocument(collection !== undefined && !collection.pagination?.next);
  for (const [index, feature] of (collection?.features ?? [json]).entries())
    addAlert(document, collection ? `features[${index}]` : 'the alert', () => readFeature(feature));
  return document;
}

function readFeature(input: unknown): WeatherAlert | undefined {
  const feature = featureSchema.safeParse(input, PLAIN_MESSAGES);
  if (!feature.success) throw new Error(describeProblems(problemsOf(feature.error), 3));
  const { geometry, properties: alert } = feature.data;
  if (!isActual(alert.status, alert.messageType)) return undefined;
  const vtec = readVtec(alert.parameters?.VTEC ?? []);
  const shapes = !geometry ? [] : 'geometries' in geometry ? geometry.geometries : [geometry];
  const zones = Object.values(alert.geocode ?? {}).flat();
  return {
    identifier: alert.id,
    sentMs: Date.parse(alert.sent),
    cancels: /cancel/i.test(alert.messageType),
    references: alert.references?.map(({ identifier }) => identifier) ?? [],
    isSegment: vtec.present,
    hazards: [
      {
        event: alert.event,
        severity: severityOf(alert.severity),
        headline: alert.headline,
        description: alert.description,
        senderName: alert.senderName,
        fromMs: timeOf(alert.onset, 'onset') ?? timeOf(alert.effective, 'effective'),
        endsMs: timeOf(alert.ends, 'ends'),
        expiresMs: timeOf(alert.expires, 'expires'),
        isOver: alert.response === 'AllClear' || vtec.isOver,
        area: {
          zones: zones.map((zone) => zone.toUpperCase()),
          polygons: shapes.flatMap(({ coordinates }) => coordinates),
          circles: [],
        },
      },
    ],
  };
}
