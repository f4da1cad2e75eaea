const SECRETS = [
  // A URL's user part and its query.
  /(?<=\w:\/\/)[^\s"'/]+(?=@)/g,
  /(?<=\w:\/\/[^\s"'?]*\?)[^\s"']*=[^\s"']*/g,
  // The text after a name such as `aws_secret_access_key`, in a dict, a call or an assignment.
  /(?<=(?:secret|token|password|(?:access|account|master|sas|api|secret)_?key(?:_id)?|connection_string)["']?\]?\s*[:=]\s*(?:SecretStr\()?[a-z]?(["']))(?:\\.|(?!\1).)+/gi,
];

/** A line of a script that is fit to be quoted in a message. It keeps its length, so that an underline still fits. */
export const maskSecrets = (line: string): string =>
  SECRETS.reduce((text, secret) => text.replace(secret, (found) => '*'.repeat(found.length)), line);
