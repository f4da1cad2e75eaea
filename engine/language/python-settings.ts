/** What a plan holds of a call to a Python function. */
export interface PythonSettings {
  id: string;
  /** `batches` takes a series, and `columns` a list of them. */
  takes: 'elements' | 'batches' | 'columns';
  skipNulls: boolean;
  onError: 'raise' | 'null';
  /** The result's type was not given. */
  inferred: boolean;
  /** It gives one value for all. */
  single: boolean;
  /** The names of the inputs, where known. */
  names: string[];
}
