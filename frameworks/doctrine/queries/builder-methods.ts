// The methods of Doctrine's QueryBuilder and Query, in lower case.
import { byWords } from '../../classes.js';

const words = (text: string): ReadonlySet<string> => new Set(byWords({ [text]: true }).keys());

const CLAUSE_NAMES = `select addSelect where andWhere orWhere having andHaving orHaving groupBy addGroupBy orderBy addOrderBy
  set add indexBy`;

/** Their arguments are pieces of DQL. */
export const CLAUSES = words(CLAUSE_NAMES);
export const JOINS = words('join innerJoin leftJoin');
/** They take an entity and its alias. */
export const SOURCES = words('from update delete');
/** They take a whole statement. */
export const STATEMENTS = words('createQuery setDQL');

const OTHER_FLUENT = words(`distinct addCriteria resetDQLPart resetDQLParts getQuery setParameter setParameters
  setFirstResult setMaxResults setCacheable setCacheRegion setCacheMode setLifetime setHint setHydrationMode setLockMode
  setFetchMode setDQL enableResultCache disableResultCache useResultCache useQueryCache setResultCache setResultCacheId
  setResultCacheLifetime setResultCacheProfile setQueryCache setQueryCacheLifetime expireResultCache expireQueryCache`);

/** Whether it gives the builder again, or its query, which counts as the same thing here. */
export function isFluent(method: string): boolean {
  return CLAUSES.has(method) || JOINS.has(method) || SOURCES.has(method) || OTHER_FLUENT.has(method);
}

/** Those of `$builder->expr()` that take DQL, and of the objects that it gives. */
export const EXPRESSIONS =
  words(`andX orX asc desc eq neq lt lte gt gte avg max min count countDistinct exists all some any
  not abs mod prod diff sum quot sqrt in notIn isNull isNotNull like notLike concat substring lower upper length between
  trim isMemberOf isInstanceOf add addMultiple`);

/** A file without any of these has no query. */
export const SIGN_OF_QUERY = /createQuery|QueryBuilder|(?:where|orderBy|groupBy|having|join|select|expr)\(|\bFROM\b/i;
