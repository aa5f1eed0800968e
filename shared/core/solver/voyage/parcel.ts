/** In place of a call's number: the lot is aboard already. */
export const ABOARD = -1;
/** In place of a call's number: the vessel does not carry the lot. */
export const LEFT = -2;

/** The price of what must not happen. It is finite, so that a search can still tell bad from worse. */
export const FORBIDDEN = 1e11;

/** A cost that is due when a berth falls on the wrong side of an instant. */
export interface Threshold {
  hours: number;
  /** Paid for berthing after the instant. If negative, its opposite is paid for berthing before. */
  cost: number;
}

/**
 * One lot as one vessel sees it: what the lot's whole journey costs for each thing that the vessel may do with it,
 * while the rest of the fleet keeps its plan.
 */
export interface Parcel {
  teu: number;
  load: number;
  discharge: number;
  /** If it rides as planned and every berth is in time. */
  rideCost: number;
  loadDueHours: number;
  lateLoadPerHour: number;
  dischargeDueHours: number;
  lateDischargePerHour: number;
  /** The lot is not there to be loaded before this, and `missedCost` is due if the vessel berths earlier. */
  readyHours: number;
  missedCost: number;
  /** Onward connections. */
  thresholds: Threshold[];
  /** If the vessel leaves it behind though both calls are made. Infinity where that is not allowed. */
  spareCost: number;
  /** If the vessel leaves it behind because one of its calls is omitted. */
  leftCost: number;
  /** By call: if it is landed there because its discharge is omitted. Empty where that can't happen. */
  landingCosts: number[];
  /** It is cut whatever this vessel does, so it can be landed anywhere. */
  loose: boolean;
  /** Another call at the same port will do for its load or discharge. */
  flexible: boolean;
}
