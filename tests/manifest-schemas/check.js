// Prints each object of a YAML file that breaks its schema, and then how many objects there are.

import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

const customModels = {
  "keda.sh": "@kubernetes-models/keda",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};

const objects = parseAllDocuments(readFileSync(process.argv[2], "utf8")).map((document) => document.toJS());
for (const object of objects) {
  const [group] = object.apiVersion.split("/");
  const models = customModels[group] ?? "kubernetes-models";
  const { [object.kind]: Model } = await import(`${models}/${object.apiVersion}/${object.kind}`);
  try {
    new Model(object).validate();
  } catch (error) {
    console.log(`${object.kind} ${object.metadata.name}: ${error.message}`);
  }
}
console.log(`${objects.length} objects`);
