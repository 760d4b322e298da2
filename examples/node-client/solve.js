// Has a gateway design a network, and prints the design as JSON.
//
//   npm ci
//   node solve.js 127.0.0.1:5050 ../backbone.json

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const [address, problemFile] = process.argv.slice(2);
if (!problemFile) {
  console.error("usage: node solve.js HOST:PORT PROBLEM.json");
  process.exit(2);
}

const protos = protoLoader.loadSync("lineweave/v1/design_service.proto", {
  includeDirs: [fileURLToPath(new URL("../../protos", import.meta.url))],
  longs: String, // Costs and units are 64-bit.
});
const { DesignService } = grpc.loadPackageDefinition(protos).lineweave.v1;
const client = new DesignService(address, grpc.credentials.createInsecure());
const solve = promisify(client.solve).bind(client);
const getDesign = promisify(client.getDesign).bind(client);

// Protobuf's merge, as far as later pages need it: they only add to lists.
function merge(whole, page) {
  for (const [field, value] of Object.entries(page)) {
    whole[field] = Array.isArray(value) ? (whole[field] ?? []).concat(value) : merge(whole[field] ?? {}, value);
  }
  return whole;
}

try {
  const problem = JSON.parse(readFileSync(problemFile, "utf8"));
  const { design, name, nextPageToken } = await solve({ problem }, { deadline: Date.now() + 120_000 });
  for (let pageToken = nextPageToken; pageToken; ) {
    const page = await getDesign({ name, pageToken });
    merge(design, page.design);
    pageToken = page.nextPageToken;
  }
  console.log(JSON.stringify(design));
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = error.code === grpc.status.INVALID_ARGUMENT ? 2 : 1;
} finally {
  client.close();
}
