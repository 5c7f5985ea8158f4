// The classes whose methods take several kinds of names, each with its facade.
import { FACADES } from '../names.js';

export const ROUTER = ['Illuminate\\Routing\\Router', 'Illuminate\\Routing\\RouteRegistrar', `${FACADES}\\Route`];
export const URL_GENERATOR = ['Illuminate\\Contracts\\Routing\\UrlGenerator', `${FACADES}\\URL`];
export const REDIRECTOR = ['Illuminate\\Routing\\Redirector', `${FACADES}\\Redirect`];
export const RESPONSE_FACTORY = ['Illuminate\\Contracts\\Routing\\ResponseFactory', `${FACADES}\\Response`];
export const TEST_RESPONSE = 'Illuminate\\Testing\\TestResponse';
export const FORM_REQUEST = 'Illuminate\\Foundation\\Http\\FormRequest';
export const ROUTE = 'Illuminate\\Routing\\Route';
