import { createPipeline, respond, ServerBuilder } from 'phpactord/server';

// A middleware is a plain function. This one answers every request with the name of its method.
const greet = async (_next, request) => respond(request, { hello: request.method });

await new ServerBuilder((transmitter) => createPipeline(transmitter, [greet])).build().run();
