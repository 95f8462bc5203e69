export type Cell = string | number | undefined;

export interface Table {
  name: string;
  header: string[];
  rows: Cell[][];
}

export const flag = (isSet: boolean | undefined): Cell => (isSet ? "yes" : undefined);
