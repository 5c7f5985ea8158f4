<?php

/**
 * @return list<LibXMLError>
 * @phpstan-impure
 */
function libxml_get_errors() {}

/** @phpstan-impure */
function libxml_get_last_error() {}

/** @phpstan-impure */
function libxml_use_internal_errors() {}

/**
 * @template T of SimpleXMLElement = SimpleXMLElement
 * @param class-string<T>|null $class_name
 * @return ($class_name is null ? SimpleXMLElement|false : T|false)
 */
function simplexml_load_file() {}

/**
 * @template T of SimpleXMLElement = SimpleXMLElement
 * @param class-string<T>|null $class_name
 * @return ($class_name is null ? SimpleXMLElement|false : T|false)
 */
function simplexml_load_string() {}

/**
 * @template T of SimpleXMLElement = SimpleXMLElement
 * @param class-string<T>|null $class_name
 * @return ($class_name is null ? SimpleXMLElement|null : T|null)
 */
function simplexml_import_dom() {}

/**
 * @param-out list<array{tag: string, type: string, level: int, attributes?: array<string, string>,
 *     value?: string}> $values
 * @param-out array<string, list<int>> $index
 */
function xml_parse_into_struct() {}

/**
 * @implements RecursiveIterator<string, SimpleXMLElement>
 * @method static __get(string $name)
 */
class SimpleXMLElement
{
    /** @return list<static>|false|null */
    function xpath() {}

    /** @return static|null */
    function children() {}

    /** @return static|null */
    function attributes() {}

    /** @return static|null */
    function addChild() {}

    /** @return static|null */
    function getChildren() {}

    /** @return static */
    function current() {}

    /** @return ($filename is null ? string|false : bool) */
    function asXML() {}

    /** @return ($filename is null ? string|false : bool) */
    function saveXML() {}

    /** @return array<string, string> */
    function getNamespaces() {}

    /** @return array<string, string>|false */
    function getDocNamespaces() {}

    /** @return int<0, max> */
    function count() {}
}

class XMLReader
{
    /** @return XMLReader|bool */
    static function open() {}

    /** @return XMLReader|bool */
    static function XML() {}

    /** @phpstan-impure */
    function read() {}

    /** @phpstan-impure */
    function next() {}

    /** @phpstan-impure */
    function moveToNextAttribute() {}

    /** @phpstan-impure */
    function moveToFirstAttribute() {}
}

class DOMNode
{
    /** @var DOMNodeList<DOMNode> */
    public $childNodes;

    /** @var DOMNamedNodeMap<DOMAttr>|null */
    public $attributes;

    /**
     * @template TNode of DOMNode
     * @param TNode $node
     * @return TNode
     */
    function appendChild() {}

    /**
     * @template TNode of DOMNode
     * @param TNode $node
     * @return TNode
     */
    function insertBefore() {}

    /**
     * @template TNode of DOMNode
     * @param TNode $child
     * @return TNode
     */
    function removeChild() {}

    /**
     * @template TNode of DOMNode
     * @param TNode $child
     * @return TNode
     */
    function replaceChild() {}

    /** @return static */
    function cloneNode() {}

    /** @phpstan-assert-if-true !null $this->attributes */
    function hasAttributes() {}
}

class DOMDocument
{
    /** @return DOMAttr|false */
    function createAttribute() {}

    /** @return DOMAttr|false */
    function createAttributeNS() {}

    /** @return DOMCdataSection|false */
    function createCDATASection() {}

    /** @return DOMElement|false */
    function createElement() {}

    /** @return DOMElement|false */
    function createElementNS() {}

    /** @return DOMEntityReference|false */
    function createEntityReference() {}

    /** @return DOMProcessingInstruction|false */
    function createProcessingInstruction() {}

    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagName() {}

    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagNameNS() {}

    /**
     * @template TNode of DOMNode
     * @param TNode $node
     * @return TNode|false
     */
    function importNode() {}
}

/** @property-read DOMNamedNodeMap<DOMAttr> $attributes */
class DOMElement
{
    /** @return list<string> */
    function getAttributeNames() {}

    /** @return DOMAttr|DOMNameSpaceNode|false */
    function getAttributeNode() {}

    /** @return DOMAttr|DOMNameSpaceNode|null */
    function getAttributeNodeNS() {}

    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagName() {}

    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagNameNS() {}

    /** @return DOMAttr|false */
    function removeAttributeNode() {}

    /** @return DOMAttr|bool */
    function setAttribute() {}

    /** @return DOMAttr|false|null */
    function setAttributeNode() {}

    /** @return DOMAttr|false|null */
    function setAttributeNodeNS() {}
}

class DOMImplementation
{
    /** @return DOMDocumentType|false */
    function createDocumentType() {}
}

class DOMCharacterData
{
    /** @return string|false */
    function substringData() {}
}

class DOMText
{
    /** @return DOMText|false */
    function splitText() {}
}

class DOMDocumentType
{
    /** @var DOMNamedNodeMap<DOMEntity> */
    public $entities;

    /** @var DOMNamedNodeMap<DOMNotation> */
    public $notations;
}

/**
 * @template-covariant TNode of DOMNode|DOMNameSpaceNode = DOMNode
 * @implements IteratorAggregate<int, TNode>
 */
class DOMNodeList
{
    /** @var int<0, max> */
    public $length;

    /** @return TNode|null */
    function item() {}

    /** @return int<0, max> */
    function count() {}

    /** @return Iterator<int, TNode> */
    function getIterator() {}
}

/**
 * @template-covariant TNode of DOMNode = DOMNode
 * @implements IteratorAggregate<string, TNode>
 */
class DOMNamedNodeMap
{
    /** @var int<0, max> */
    public $length;

    /** @return TNode|null */
    function item() {}

    /** @return TNode|null */
    function getNamedItem() {}

    /** @return TNode|null */
    function getNamedItemNS() {}

    /** @return int<0, max> */
    function count() {}

    /** @return Iterator<string, TNode> */
    function getIterator() {}
}

class DOMXPath
{
    /** @return DOMNodeList<DOMNode>|false */
    function query() {}
}

class SoapClient
{
    /** @return list<string>|null */
    function __getFunctions() {}

    /** @return list<string>|null */
    function __getTypes() {}
}

class SoapServer
{
    /** @return list<string> */
    function getFunctions() {}
}
