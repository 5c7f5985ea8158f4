<?php

namespace Dom;

class Node
{
    /** @var NodeList<Node> */
    public $childNodes;

    /**
     * @template TNode of Node
     * @param TNode $node
     * @return TNode
     */
    function appendChild() {}

    /**
     * @template TNode of Node
     * @param TNode $node
     * @return TNode
     */
    function insertBefore() {}

    /**
     * @template TNode of Node
     * @param TNode $child
     * @return TNode
     */
    function removeChild() {}

    /**
     * @template TNode of Node
     * @param TNode $child
     * @return TNode
     */
    function replaceChild() {}

    /** @return static */
    function cloneNode() {}
}

interface ParentNode
{
    /** @return NodeList<Element> */
    function querySelectorAll();
}

class DocumentFragment
{
    /** @return NodeList<Element> */
    function querySelectorAll() {}
}

class Document
{
    /** @return NodeList<Element> */
    function querySelectorAll() {}

    /**
     * @template TNode of Node
     * @param TNode $node
     * @return TNode
     */
    function importNode() {}

    /**
     * @template TNode of Node
     * @param TNode $node
     * @return TNode
     */
    function adoptNode() {}
}

class Element
{
    /** @return NodeList<Element> */
    function querySelectorAll() {}

    /** @return list<string> */
    function getAttributeNames() {}

    /** @return list<NamespaceInfo> */
    function getInScopeNamespaces() {}

    /** @return list<NamespaceInfo> */
    function getDescendantNamespaces() {}
}

/**
 * @template-covariant TNode of Node = Node
 * @implements \IteratorAggregate<int, TNode>
 */
class NodeList
{
    /** @return TNode|null */
    function item() {}

    /** @return \Iterator<int, TNode> */
    function getIterator() {}
}

/** @implements \IteratorAggregate<string, Attr> */
class NamedNodeMap
{
    /** @return \Iterator<string, Attr> */
    function getIterator() {}
}

/** @implements \IteratorAggregate<string, Entity|Notation> */
class DtdNamedNodeMap
{
    /** @return \Iterator<string, Entity|Notation> */
    function getIterator() {}
}

/** @implements \IteratorAggregate<int, Element> */
class HTMLCollection
{
    /** @return \Iterator<int, Element> */
    function getIterator() {}
}

/** @implements \IteratorAggregate<int, string> */
class TokenList
{
    /** @return \Iterator<int, string> */
    function getIterator() {}
}

class XPath
{
    /** @return NodeList<Node> */
    function query() {}
}
