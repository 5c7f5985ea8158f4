// node serve-todo.js [SOCKET]
import { ServerBuilder } from 'phpactord/server';
import { todoServer } from './todo.js';

const [socket] = process.argv.slice(2);
const builder = new ServerBuilder(todoServer);
await (socket ? builder.socket(socket) : builder.stdio()).build().run();
